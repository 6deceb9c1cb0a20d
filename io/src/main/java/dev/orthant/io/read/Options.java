package dev.orthant.io.read;

import dev.orthant.algebra.value.Spelling;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The options that a caller gave. What is not among them is detected. */
public final class Options {
    public static final Options NONE = new Options(new EnumMap<>(Option.class));

    private final Map<Option, List<Object>> values;

    private Options(Map<Option, List<Object>> values) {
        this.values = values;
    }

    /** A value replaces the earlier one, except that words for null add up. */
    public Options with(Option option, Object value) {
        Map<Option, List<Object>> more = new EnumMap<>(values);
        List<Object> earlier = option == Option.NULLS ? values.getOrDefault(option, List.of()) : List.of();
        more.put(
                option,
                Stream.concat(earlier.stream(), Stream.of(option.checked(value)))
                        .toList());
        return new Options(more);
    }

    Optional<Object> get(Option option) {
        return Optional.ofNullable(values.get(option)).map(given -> given.get(0));
    }

    Optional<String> text(Option option) {
        return get(option).map(String.class::cast);
    }

    Optional<Long> number(Option option) {
        return get(option).map(Long.class::cast);
    }

    boolean isOff(Option option) {
        return get(option).equals(Optional.of(false));
    }

    Optional<List<String>> nulls() {
        return Optional.ofNullable(values.get(Option.NULLS))
                .map(words -> words.stream().map(String.class::cast).toList());
    }

    /** Each as a script writes it. */
    List<String> assignments() {
        return values.entrySet().stream()
                .flatMap(entry -> entry.getValue().stream()
                        .map(value -> entry.getKey().spelling() + " = " + Spelling.literal(value)))
                .toList();
    }
}
