import { Command } from 'commander';
import { sceneFileText } from '../io/scene-file';
import { PRESETS, presetScene } from '../scene/presets';

export function presetsCommand(): Command {
  return new Command('presets')
    .description('list the built-in scenes, or print one as a scene file')
    .argument('[name]', 'the preset to print')
    .action((name?: string) => {
      process.stdout.write(name === undefined ? listing() : sceneFileText(presetScene(name)));
    });
}

function listing(): string {
  const width = Math.max(...PRESETS.map(({ name }) => name.length)) + 2;
  const lines = PRESETS.map(({ name, challenge, knownFailure }) => {
    const failure = knownFailure ? `${' '.repeat(width)}Known failure: ${knownFailure}\n` : '';
    return `${name.padEnd(width)}${challenge}\n${failure}`;
  });
  return lines.join('');
}
