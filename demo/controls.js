import '@material/web/switch/switch.js';
import '@material/web/textfield/outlined-text-field.js';
import '@shoelace-style/shoelace/dist/components/rating/rating.js';
