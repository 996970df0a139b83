module.exports = function setUp($, log) {
  const $form = $("form");
  $form.submit("draft", (event) => log(`saved a ${event.data}`));

  $("#edit").click(() => {
    $("#title")
      .focus(() => log("editing")) // before the focus moves
      .focus();
    $form.submit();
  });

  // An element's own method, not jQuery's.
  $("#edit").get(0).click();
};
