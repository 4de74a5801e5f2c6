module.exports = [
  require("catacomb-mp").mp_create,
  require("catacomb-mp/portable").mp_create,
  require("catacomb-mp/small").mp_create,
];
