/** Adds the designer's script and stylesheet to the page, unless they are there. A failed load can be tried again. */
export async function loadDesigner(): Promise<void> {
  await Promise.all([
    loadOnce(Object.assign(document.createElement('script'), { id: 'designer-script', src: 'designer.js' })),
    loadOnce(
      Object.assign(document.createElement('link'), {
        id: 'designer-style',
        rel: 'stylesheet',
        href: 'designer-style.css',
      }),
    ),
  ]);
}

function loadOnce(wanted: HTMLElement): Promise<void> {
  const element = document.getElementById(wanted.id) ?? document.head.appendChild(wanted);
  if (element.dataset.loaded) return Promise.resolve();
  return new Promise((resolve, reject) => {
    element.addEventListener('load', () => {
      element.dataset.loaded = 'true';
      resolve();
    });
    element.addEventListener('error', () => {
      element.remove();
      reject(new Error('The designer could not be loaded.'));
    });
  });
}
