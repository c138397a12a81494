/** What every URL under /static/ shows, whether a server sends it or the router renders it. */
const gap = '<div style="height: 900px"></div>';

export const STATIC_CONTENT = `<h1>Page</h1>${gap}
  <p id="low">low</p>${gap}
  <p id="caf%C3%A9">escaped</p>${gap}
  <p id="tea time">decoded</p>${gap}
  <a name="both">by name</a>${gap}<p id="both">by id</p>${gap}
  <a name="old">by name</a>${gap}
  <details><summary>More</summary><p id="inside">inside</p></details>${gap}${gap}`;
