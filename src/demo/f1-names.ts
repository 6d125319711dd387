/** Invented teams, quickest first, each with its two drivers. */
export const TEAMS: readonly (readonly [string, string, string])[] = [
  ['Aurelia', 'Teo Valdrin', 'Ansel Korrow'],
  ['Brightwell', 'Ruben Oskaly', 'Milo Tarvane'],
  ['Cinderford', 'Jonas Elwick', 'Dario Penhallo'],
  ['Dunmarrow', 'Kenji Sorrelby', 'Luca Marchetto'],
  ['Everlane', 'Otto Quillfeld', 'Nils Hadrow'],
  ['Falkenau', 'Emil Ravenna', 'Ivo Castellane'],
  ['Greywater', 'Soren Ludlam', 'Paulo Zerrin'],
  ['Halcyon', 'Arlo Wexcombe', 'Remy Jolivar'],
  ['Ironvale', 'Tomas Underhay', 'Felix Nordquay'],
  ['Juniper', 'Bruno Yarwick', 'Idris Galloran'],
];

export const CIRCUITS: readonly string[] = [
  'Solmara',
  'Kestria',
  'Valdoro',
  'Norhaven',
  'Azurra',
  'Tremontane',
  'Ostrelia',
  'Marivel',
  'Caldrun',
  'Pelagos',
  'Wintermere',
  'Zandara',
  'Lumeria',
  'Corvane',
  'Ilvessa',
  'Dunecrest',
];
