import { TransactionalRef, share } from "worker-stm";

Math.random = () => 0.5;
self.onmessage = ({ data }) => self.postMessage(share(new TransactionalRef(data)));
