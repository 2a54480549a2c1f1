/** The parts of jsfive in use. Members with an underscore are its internals. */
declare module 'jsfive' {
  type DecodedLink = [creationOrder: number | undefined, link: [name: string, address: unknown]];

  export class Dataset {
    readonly shape: number[];
    readonly dtype: string | unknown[];
    readonly value: (number | undefined)[];
    _dataobjects: { chunks: number[] | null };
  }
  export class Group {
    readonly keys: string[];
    get(name: string): Group | Dataset | null;
    _dataobjects: {
      get_links(): unknown;
      _decode_link_msg(data: ArrayBuffer, offset: number): DecodedLink;
    };
  }
  export class File extends Group {
    constructor(content: ArrayBuffer);
  }
  export const Filters: Map<number, (chunk: ArrayBuffer, itemSize: number) => ArrayBuffer>;
}
