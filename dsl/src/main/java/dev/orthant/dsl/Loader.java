package dev.orthant.dsl;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Opens what {@code load} or {@code table} names. An {@link OrthantException} from it gets its place in the script. */
@FunctionalInterface
public interface Loader {
    /** The cube, with the types and the dimensions that the request declares. */
    Query open(Request request);

    /**
     * A source as a script wrote it. The name comes from the script's author, so trust it as far as you trust them.
     *
     * @param types the declared columns, in order
     * @param options those after {@code with}, in order; a name may repeat
     * @param dimensions empty for raw facts
     */
    record Request(
            String name,
            Map<String, Type> types,
            List<Map.Entry<String, Object>> options,
            Optional<List<String>> dimensions) {}
}
