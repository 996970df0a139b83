// The library that every test project has installed. It has one deprecation of each common shape.
const { deprewrite } = require("deprewriter");

class Playlist {
  titles = [];

  get length() {
    return this.titles.length;
  }

  prepend(...titles) {
    this.titles.unshift(...titles);
    return this.titles.join();
  }

  place(title, index) {
    this.titles.splice(index, 0, title);
    return this.titles.join();
  }

  // Arrays have this name too, so a test can put a call that must stay beside one that must change.
  unshift(...titles) {
    return this.prepend(...titles);
  }

  insert(index, title) {
    return this.place(title, index);
  }

  getLength() {
    return this.length;
  }

  rewind() {
    return "rewound";
  }
}

exports.Playlist = Playlist;
exports.isTitleList = (value) => Array.isArray(value);
exports.addJingle = (list) => list.unshift("jingle");

deprewrite(Playlist.prototype, "unshift", "prepend");
deprewrite(Playlist.prototype, "insert", "place({{arguments.1}}, {{arguments.0}})");
deprewrite(Playlist.prototype, "getLength", { replaceWith: "{{receiver}}.length" });
deprewrite(Playlist.prototype, "rewind", {
  message: "Playlists have no position.",
  since: "1.4.0",
  url: "https://example.com/rewind",
});
deprewrite(exports, "isTitleList", { replaceWith: "Array.isArray({{arguments.0}})" });
