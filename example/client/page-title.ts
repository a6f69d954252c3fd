/** Names the tab, and the page's entry in the browser's history. */
export function setPageTitle(...parts: string[]): void {
  document.title = [...parts, 'Row editor'].join(' · ');
}
