import type { Uploader } from 'dynamic-table-form';

/** Sends a file to the example's server. `XMLHttpRequest` tells of an upload's progress, which `fetch` does not. */
export const toServer: Uploader = (file, { signal, progress }) =>
  new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open('POST', `../api/uploads?${new URLSearchParams({ name: file.name })}`);
    request.responseType = 'json';
    request.upload.onprogress = ({ loaded, total }) => progress(loaded, total);
    request.onload = () => (request.status === 201 ? resolve(request.response) : reject(request.response));
    request.onerror = () => reject(new Error('The server could not be reached.'));
    signal.addEventListener('abort', () => request.abort());
    request.send(file);
  });
