const en = {
  toolbar: 'Formatting',
  bold: 'Bold',
  italic: 'Italic',
  heading: 'Heading',
  bullets: 'Bulleted list',
  numbers: 'Numbered list',
  quote: 'Quotation',
  link: 'Link',
  address: 'Link address',
  apply: 'Apply',
  unlink: 'Remove link',
  badLink: 'Use a web, mail or phone address.',
};

export type Captions = typeof en;

const BY_LANGUAGE: ReadonlyMap<string, Captions> = new Map(
  Object.entries({
    de: {
      toolbar: 'Formatierung',
      bold: 'Fett',
      italic: 'Kursiv',
      heading: 'Überschrift',
      bullets: 'Aufzählung',
      numbers: 'Nummerierte Liste',
      quote: 'Zitat',
      link: 'Link',
      address: 'Linkadresse',
      apply: 'Übernehmen',
      unlink: 'Link entfernen',
      badLink: 'Geben Sie eine Web-, E-Mail- oder Telefonadresse ein.',
    },
    es: {
      toolbar: 'Formato',
      bold: 'Negrita',
      italic: 'Cursiva',
      heading: 'Título',
      bullets: 'Lista con viñetas',
      numbers: 'Lista numerada',
      quote: 'Cita',
      link: 'Enlace',
      address: 'Dirección del enlace',
      apply: 'Aplicar',
      unlink: 'Quitar el enlace',
      badLink: 'Use una dirección web, de correo o de teléfono.',
    },
    fr: {
      toolbar: 'Mise en forme',
      bold: 'Gras',
      italic: 'Italique',
      heading: 'Titre',
      bullets: 'Liste à puces',
      numbers: 'Liste numérotée',
      quote: 'Citation',
      link: 'Lien',
      address: 'Adresse du lien',
      apply: 'Appliquer',
      unlink: 'Supprimer le lien',
      badLink: 'Utilisez une adresse web, e-mail ou téléphonique.',
    },
  }),
);

export function captionsIn(locale: string): Captions {
  return BY_LANGUAGE.get(locale.split('-')[0]!) ?? en;
}
