// graphviz.js - Graphviz, in a script of its own because few commands need it.
import {instance} from "@viz-js/viz";

self.startGraphviz = instance;
