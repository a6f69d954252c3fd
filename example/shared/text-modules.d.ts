// The build loads these files as text.
declare module '*.html' {
  const text: string;
  export default text;
}

declare module '*.sql' {
  const text: string;
  export default text;
}
