package dev.orthant.io.read;

import dev.orthant.algebra.value.Spelling;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The options that a caller gave, with their values. The others are detected. */
public record LoadOptions(Map<LoadOption, List<Object>> values) {
    public static final LoadOptions NONE = new LoadOptions(new EnumMap<>(LoadOption.class));

    /** A value replaces the earlier one, unless the option repeats. */
    public LoadOptions with(LoadOption option, Object value) {
        Map<LoadOption, List<Object>> more = new EnumMap<>(values);
        List<Object> given = new ArrayList<>(option.repeats() ? values.getOrDefault(option, List.of()) : List.of());
        given.add(option.checked(value));
        more.put(option, given);
        return new LoadOptions(more);
    }

    Optional<Object> get(LoadOption option) {
        return Optional.ofNullable(values.get(option)).map(given -> given.get(0));
    }

    public Optional<String> text(LoadOption option) {
        return get(option).map(String.class::cast);
    }

    Optional<Long> number(LoadOption option) {
        return get(option).map(Long.class::cast);
    }

    public boolean has(LoadOption option) {
        return values.containsKey(option);
    }

    public boolean is(LoadOption option, Object value) {
        return get(option).equals(Optional.of(value));
    }

    Optional<List<String>> nulls() {
        return has(LoadOption.NULLS) ? Optional.of(texts(LoadOption.NULLS)) : Optional.empty();
    }

    /** All the values of an option that repeats. */
    List<String> texts(LoadOption option) {
        return values.getOrDefault(option, List.of()).stream()
                .map(String.class::cast)
                .toList();
    }

    /** Each option as a script writes it, such as {@code skip = 2}. */
    Stream<String> assignments() {
        return values.entrySet().stream()
                .flatMap(entry -> entry.getValue().stream()
                        .map(value -> entry.getKey().spelling() + " = " + Spelling.literal(value)));
    }
}
