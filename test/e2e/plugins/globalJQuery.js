// jQuery UI and DataTables look for the global.
import $ from 'jquery';

window.jQuery = $;
