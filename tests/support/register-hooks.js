/** Node has had `registerHooks` since 22.15, and from 26 on it warns about `register`. */
import * as modules from 'node:module';

if (modules.registerHooks) modules.registerHooks(await import('./hooks.js'));
else modules.register('./hooks.js', import.meta.url);
