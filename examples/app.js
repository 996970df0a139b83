// A program that still uses the mailer's old API.
const { Mailer } = require("./mailer.js");

const mailer = new Mailer();
console.log(mailer.sendMail("team@example.com", "Release notes"));

// The same name on another object is not deprecated, and stays.
const fax = { countSent: () => 0 };
console.log(`${mailer.countSent()} by mail, ${fax.countSent()} by fax`);
