package dev.orthant.cli;

import dev.orthant.algebra.value.Spelling;
import dev.orthant.dsl.Session;
import dev.orthant.dsl.syntax.Keywords;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells JLine when an entry is complete, which word the cursor is in, and how that word can be completed. */
record Completion(Session session) implements Parser, Completer {
    private static final Set<String> BEFORE_CUBE =
            Set.of("join", "associate", "union", "intersect", "except", "positions", "from", ":explain");

    /** The word that ends at the cursor. Names are offered with their backticks, so nothing needs an escape. */
    private record Word(String line, int cursor, String word) implements CompletingParsedLine {
        @Override
        public int wordCursor() {
            return word.length();
        }

        @Override
        public int wordIndex() {
            return 0;
        }

        @Override
        public List<String> words() {
            return List.of(word);
        }

        @Override
        public CharSequence escape(CharSequence candidate, boolean complete) {
            return candidate;
        }

        @Override
        public int rawWordCursor() {
            return word.length();
        }

        @Override
        public int rawWordLength() {
            return word.length();
        }
    }

    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
        if (context == ParseContext.ACCEPT_LINE && Shell.wantsMore(line)) {
            throw new EOFError(-1, -1, "The statement goes on.");
        }
        String before = line.substring(0, Math.min(cursor, line.length()));
        return new Word(line, cursor, before.substring(start(before)));
    }

    @Override
    public boolean isEscapeChar(char character) {
        return false;
    }

    private static int start(String before) {
        int start = 0;
        boolean quoted = false;
        for (int index = 0; index < before.length(); index++) {
            char character = before.charAt(index);
            quoted ^= character == '`';
            if (!quoted && !Character.isLetterOrDigit(character) && "_.:`".indexOf(character) < 0) {
                start = index + 1;
            }
        }
        return start;
    }

    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        String before = line.line().substring(0, line.cursor() - line.word().length());
        choices(before.strip())
                .filter(choice -> choice.chars().noneMatch(Character::isISOControl))
                .forEach(choice ->
                        candidates.add(new Candidate(choice, choice, null, null, null, null, !choice.endsWith("("))));
    }

    /** What may follow this text. */
    private Stream<String> choices(String before) {
        Optional<Stream<String>> ofModel = new ModelCompletion(session).choices(before);
        Stream<String> cubes = Stream.concat(session.cubes().stream(), session.models().keySet().stream())
                .map(Spelling::name);
        if (ofModel.isPresent()) {
            return ofModel.get().distinct();
        } else if (before.equals(":describe")) {
            return session.models().keySet().stream().map(Spelling::name);
        } else if (before.endsWith("|")) {
            return session.steps().stream();
        } else if (before.isEmpty() || before.endsWith(";")) {
            return Stream.of(cubes, Keywords.STATEMENTS.stream(), Shell.COMMANDS.stream())
                    .flatMap(each -> each);
        } else if (BEFORE_CUBE.contains(before.substring(start(before)))
                || (before.endsWith("=") && before.lastIndexOf('|') <= before.lastIndexOf(';'))) {
            return Stream.concat(cubes, Stream.of("load", "table", "values"));
        }
        String step = before.substring(before.lastIndexOf('|') + 1).strip().split("\\W", 2)[0];
        return Stream.of(
                        Keywords.inside(step).stream(),
                        session.columns().stream().map(Spelling::name),
                        session.levels(Spelling::name).stream(),
                        session.functions().stream().map(function -> Spelling.name(function) + "("),
                        Stream.of("rollup(", "cube(", "sets(", "cast(", "dimensions"))
                .flatMap(each -> each);
    }
}
