package dev.orthant.io.read;

import dev.orthant.algebra.value.Spelling;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The options that a caller gave. What is not among them is detected. */
public final class LoadOptions {
    public static final LoadOptions NONE = new LoadOptions(new EnumMap<>(LoadOption.class));

    private final Map<LoadOption, List<Object>> values;

    private LoadOptions(Map<LoadOption, List<Object>> values) {
        this.values = values;
    }

    /** A value replaces the earlier one, except that words for null add up. */
    public LoadOptions with(LoadOption option, Object value) {
        Map<LoadOption, List<Object>> more = new EnumMap<>(values);
        List<Object> earlier = option == LoadOption.NULLS ? values.getOrDefault(option, List.of()) : List.of();
        more.put(
                option,
                Stream.concat(earlier.stream(), Stream.of(option.checked(value)))
                        .toList());
        return new LoadOptions(more);
    }

    Optional<Object> get(LoadOption option) {
        return Optional.ofNullable(values.get(option)).map(given -> given.get(0));
    }

    Optional<String> text(LoadOption option) {
        return get(option).map(String.class::cast);
    }

    Optional<Long> number(LoadOption option) {
        return get(option).map(Long.class::cast);
    }

    boolean isOff(LoadOption option) {
        return get(option).equals(Optional.of(false));
    }

    Optional<List<String>> nulls() {
        return Optional.ofNullable(values.get(LoadOption.NULLS))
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
