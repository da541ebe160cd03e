import { Box, Text, useStdin, type TextProps } from 'ink';
import { memo, useLayoutEffect, useSyncExternalStore, type ReactNode } from 'react';
import { drawFrame } from './draw/frame.js';
import { widthOf, type Line, type Size, type Span, type Style } from './draw/line.js';
import { KeyDecoder } from './input/decode.js';
import type { Ui } from './ui.js';

export interface Cursor {
  row: number;
  column: number;
}

interface AppProps {
  ui: Ui;
  size(): Size;
  colour: boolean;
  /** Told after each frame where the terminal's cursor belongs, if anywhere. */
  onCursor?(cursor: Cursor | undefined): void;
}

const STYLES: Readonly<Record<Style, TextProps>> = {
  dim: { dimColor: true },
  bold: { bold: true },
  slot: { color: 'cyan' },
  code: { color: 'green' },
  good: { color: 'green' },
  warn: { color: 'yellow' },
  bad: { color: 'red' },
  fault: { color: 'red', underline: true },
  key: { color: 'magenta', bold: true },
};
/** How long an Esc waits for the rest of a key's sequence. */
const ESC_WAIT_MS = 25;

function propsOf({ style, selected }: Span, colour: boolean): TextProps | undefined {
  if (selected) return { inverse: true };
  return style && (colour ? STYLES[style] : { ...STYLES[style], color: undefined });
}

const sameSpan = (a: Span, b: Span): boolean => a.text === b.text && a.style === b.style && a.selected === b.selected;

const Row = memo(
  ({ line, colour }: { line: Line; colour: boolean }): ReactNode => (
    <Text>
      {line.map((each, index) => {
        const props = propsOf(each, colour);
        return props ? (
          <Text key={index} {...props}>
            {each.text}
          </Text>
        ) : (
          each.text
        );
      })}
    </Text>
  ),
  ({ line: a }, { line: b }) => a.length === b.length && a.every((each, index) => sameSpan(each, b[index]!)),
);

function cursorIn(rows: readonly Line[]): Cursor | undefined {
  const row = rows.findIndex((line) => line.some(({ cursor }) => cursor));
  const line = rows[row];
  return (
    line && {
      row,
      column: widthOf(
        line.slice(
          0,
          line.findIndex(({ cursor }) => cursor),
        ),
      ),
    }
  );
}

/** Ink's own `useInput` takes a run of characters for one key, and cannot tell Backspace from Delete. */
function useKeys(ui: Ui): void {
  const { stdin } = useStdin();
  useLayoutEffect(() => {
    const decoder = new KeyDecoder();
    let timer: NodeJS.Timeout | undefined;
    const read = (chunk: string): void => {
      clearTimeout(timer);
      ui.press(decoder.read(chunk));
      if (decoder.isUndecided) timer = setTimeout(() => ui.press(decoder.read('', true)), ESC_WAIT_MS);
    };
    stdin.on('data', read);
    return () => {
      clearTimeout(timer);
      stdin.off('data', read);
    };
  }, [stdin, ui]);
}

export function App({ ui, size, colour, onCursor }: AppProps): ReactNode {
  useSyncExternalStore(ui.subscribe, () => ui.version);
  useKeys(ui);
  const rows = drawFrame(ui, size());
  useLayoutEffect(() => void onCursor?.(cursorIn(rows)));
  return (
    <Box flexDirection="column">
      {rows.map((line, index) => (
        <Row key={index} line={line} colour={colour} />
      ))}
    </Box>
  );
}
