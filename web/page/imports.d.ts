/** The files other than TypeScript that the bundler lets a module import. */

declare module "*.4th" {
  const text: string;
  export default text;
}

declare module "*.css";
