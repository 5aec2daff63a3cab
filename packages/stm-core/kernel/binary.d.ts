/** The compiled kernel in base64. The build writes the module that this file describes. */
export const KERNEL_BASE64: string;
