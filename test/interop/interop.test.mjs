// One process runs all the suites, so that Java starts once.
import './suites/pages.mjs';
import './suites/protocol.mjs';
import './suites/applications.mjs';
import './suites/clients.mjs';
import './suites/habits.mjs';
import './suites/models.mjs';
import './suites/setters.mjs';
import './suites/clientCases.mjs';
import './suites/markupCases.mjs';
import './suites/meshes.mjs';
import './suites/java.mjs';
import './suites/binding.mjs';
import './suites/layouts.mjs';
import './suites/groovy.mjs';
import './suites/choices.mjs';
