// The list of specs.

import { keepInTouch } from "./server.js";

keepInTouch();
