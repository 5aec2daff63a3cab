packages:
  - packages/*
  - examples
  - test
  - bench
  - lint

# So that the root's scripts, its ESLint configuration and editors find the tools that lint/ lists.
publicHoistPattern:
  - "@eslint/js"
  - eslint
  - globals
  - prettier
  - typescript-eslint
