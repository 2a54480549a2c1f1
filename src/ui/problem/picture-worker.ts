import { serve } from '../worker/serve';
import { pictureOf } from './picture';

const api = { pictureOf };

export type PictureApi = typeof api;
serve(api);
