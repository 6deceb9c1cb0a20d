package dev.orthant.io.read;

import dev.orthant.io.read.CsvScanner.Flaw;

/** One field of a file that has an escape sign, as database dumps do. It is unescaped in place. */
final class EscapedField {
    final int start;
    int end;
    boolean quoted;

    /** The delimiter or line end after it. */
    int stop;

    /** The line ends in it. */
    int lines;

    Flaw flaw = Flaw.NONE;

    private final byte[] bytes;
    private final int limit;
    private final CsvDialect dialect;

    EscapedField(byte[] bytes, int from, int limit, CsvDialect dialect) {
        this.bytes = bytes;
        this.limit = limit;
        this.dialect = dialect;
        stop = from;
        skipBlanks();
        quoted = bytes[stop] == dialect.quote();
        stop = quoted ? stop + 1 : dialect.trims() ? stop : from;
        start = stop;
        end = stop;
        if (quoted) {
            readQuoted();
        } else if (bytes[stop] == dialect.escape() && bytes[stop + 1] == 'N' && dialect.endsField(bytes[stop + 2])) {
            // This is how a dump writes null.
            stop += 2;
        } else {
            readPlain();
        }
    }

    private void skipBlanks() {
        while (dialect.isBlank(bytes[stop])) {
            stop++;
        }
    }

    private void readPlain() {
        int kept = end;
        while (!dialect.endsField(bytes[stop])) {
            boolean blank = dialect.trims() && dialect.isBlank(bytes[stop]);
            copy();
            kept = blank ? kept : end;
        }
        end = kept;
    }

    private void readQuoted() {
        while (stop < limit && (bytes[stop] != dialect.quote() || bytes[stop + 1] == dialect.quote())) {
            if (bytes[stop] == dialect.quote()) {
                stop++;
            }
            copy();
        }
        if (stop >= limit) {
            flaw = Flaw.UNCLOSED;
            return;
        }
        stop++;
        skipBlanks();
        for (; !dialect.endsField(bytes[stop]); stop++) {
            flaw = Flaw.TRAILING;
        }
    }

    /** Takes one byte, or an escape and what follows it. An escape that means nothing stays, as in a path. */
    private void copy() {
        byte sign = bytes[stop++];
        if (sign == dialect.escape() && stop < limit) {
            byte next = bytes[stop];
            int control = "ntr".indexOf(next);
            if (control >= 0) {
                bytes[end++] = (byte) "\n\t\r".charAt(control);
                stop++;
                return;
            } else if (dialect.endsField(next)
                    || next == sign
                    || next == dialect.quote()
                    || next == '"'
                    || next == '\'') {
                stop += next == '\r' && stop + 1 < limit && bytes[stop + 1] == '\n' ? 1 : 0;
                sign = bytes[stop++];
            }
        }
        lines += sign == '\n' || (sign == '\r' && bytes[stop] != '\n') ? 1 : 0;
        bytes[end++] = sign;
    }
}
