/** The entry point of the Worker that holds the compiler. */
import { serve } from './protocol.js';
import { service } from './service.js';

serve(service);
