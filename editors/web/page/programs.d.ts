declare module "*.lp" {
  const text: string;
  export default text;
}
