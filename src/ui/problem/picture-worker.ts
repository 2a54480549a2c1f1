import { pictureOf } from '../../view/targets/target-views';
import { serve } from '../worker/serve';

const api = { pictureOf };

export type PictureApi = typeof api;
serve(api);
