import './globalJQuery.js';
import 'jquery-ui/dist/jquery-ui.js';
import 'jquery-validation';
import 'inputmask/dist/jquery.inputmask.js';
import 'datatables.net';
import addSelect2 from 'select2';
import { jq, zk } from 'jqzk';
import 'jqzk/zul';
import { showForm } from './page.js';

addSelect2(window, jq);
showForm(zk, jq, location.hash.slice(1));
