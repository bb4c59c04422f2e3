// npm run add-user NAME: adds a user, or gives one a new password.
import { addUser } from '../users.js';

const name = process.argv[2]?.trim();
if (name) {
  console.log(`The password of ${name} is ${await addUser(name)}`);
} else {
  console.error('Give a name: npm run add-user NAME');
  process.exitCode = 1;
}
