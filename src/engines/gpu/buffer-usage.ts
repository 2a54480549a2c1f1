/** GPUBufferUsage and GPUMapMode, spelt out because Node has no such globals. */
export const [MAP_READ, COPY_SRC, COPY_DST] = [0x1, 0x4, 0x8];
export const [UNIFORM, STORAGE, INDIRECT] = [0x40, 0x80, 0x100];
