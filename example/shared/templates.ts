/** The templates that the row page declares inline. The server's validation must know them as well. */
export const formSettings = { templates: ['counted', 'segmented', 'chips', 'lines', 'hex'] };
