package dev.orthant.algebra.binding.lineage;

import dev.orthant.algebra.binding.lineage.Dependencies.Dependency;
import dev.orthant.algebra.file.BlockDecoder;
import dev.orthant.algebra.file.BlockEncoder;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A lineage as the bytes of a stored cube: the terms, each after its operands; then each column; then the dependencies.
 * A term is referred to by its number, and the term of a literal is number 0.
 */
public final class LineageCodec {
    private static final int FREE = 0;
    private static final int FUNCTION = 1;

    private static final int PLAIN_TEXT = 0;
    private static final int ENUM_NAMES = 1;
    private static final int STRAYS = 2;

    private LineageCodec() {}

    /** {@link #read} must get the cube's columns in the same order. */
    public static void write(Lineage lineage, List<String> columns, BlockEncoder out) {
        Writer writer = new Writer();
        BlockEncoder rest = new BlockEncoder();
        columns.forEach(name -> writer.column(lineage.of(name), rest));
        rest.count(lineage.dependencies.all().size());
        for (Dependency dependency : lineage.dependencies.all()) {
            writer.list(dependency.from(), rest);
            writer.list(dependency.to(), rest);
        }
        out.count(writer.numbers.size() - 1).raw(writer.terms.toArray()).raw(rest.toArray());
    }

    public static Lineage read(List<String> columns, BlockDecoder in) {
        Reader reader = new Reader(in, new ArrayList<>(java.util.List.of(Term.CONSTANT)));
        for (int count = in.readListLength(); count > 0; count--) {
            reader.terms.add(in.readCountUpTo(FUNCTION) == FREE ? Term.free() : Term.call(in.text(), reader.list()));
        }
        Map<String, ColumnLineage> read = new HashMap<>();
        columns.forEach(name -> read.put(name, reader.column()));
        return new Lineage(
                read,
                new Dependencies(List.fill(in.readListLength(), () -> new Dependency(reader.list(), reader.list()))));
    }

    private static final class Writer {
        final Map<Term, Integer> numbers = new HashMap<>(Map.of(Term.CONSTANT, 0));
        final BlockEncoder terms = new BlockEncoder();

        int number(Term term) {
            Integer known = numbers.get(term);
            if (known != null) {
                return known;
            } else if (term.operands == null) {
                terms.count(FREE);
            } else {
                term.operands.forEach(this::number);
                list(term.operands, terms.count(FUNCTION).text(term.label));
            }
            int number = numbers.size();
            numbers.put(term, number);
            return number;
        }

        void list(List<Term> list, BlockEncoder out) {
            out.count(list.size());
            list.forEach(term -> out.count(number(term)));
        }

        @SuppressWarnings("EnumOrdinal") // The enums say that their order is part of the format.
        void column(ColumnLineage column, BlockEncoder out) {
            out.count(number(column.term())).count(column.grain().kind().ordinal());
            list(column.grain().terms(), out);
            out.count(column.nature().ordinal()).count(column.nonAdditive().isDefined() ? 1 : 0);
            for (NonAdditive values : column.nonAdditive()) {
                list(values.terms(), out.count(values.kind().ordinal()));
                out.count(number(values.origin()));
            }
            AccidentalText text = column.text().getOrNull();
            Optional<String> reason = text instanceof AccidentalText.Strays strays
                    ? strays.reason().get()
                    : Optional.empty();
            if (text instanceof AccidentalText.EnumNames names) {
                out.count(ENUM_NAMES).text(names.type());
            } else if (reason.isPresent()) {
                out.count(STRAYS).text(reason.get());
            } else {
                out.count(PLAIN_TEXT);
            }
        }
    }

    private record Reader(BlockDecoder in, java.util.List<Term> terms) {
        Term term() {
            return terms.get(in.readCountUpTo(terms.size() - 1));
        }

        List<Term> list() {
            return List.fill(in.readListLength(), this::term);
        }

        <E> E oneOf(E[] constants) {
            return constants[in.readCountUpTo(constants.length - 1)];
        }

        ColumnLineage column() {
            return new ColumnLineage(
                    term(),
                    new Grain(oneOf(Grain.Kind.values()), list()),
                    oneOf(ColumnLineage.Nature.values()),
                    Option.when(
                            in.readCountUpTo(1) == 1,
                            () -> new NonAdditive(oneOf(NonAdditive.Kind.values()), list(), term())),
                    text());
        }

        Option<AccidentalText> text() {
            int kind = in.readCountUpTo(STRAYS);
            if (kind == PLAIN_TEXT) {
                return Option.none();
            }
            String words = in.text();
            return Option.of(
                    kind == ENUM_NAMES
                            ? new AccidentalText.EnumNames(words)
                            : new AccidentalText.Strays(() -> Optional.of(words)));
        }
    }
}
