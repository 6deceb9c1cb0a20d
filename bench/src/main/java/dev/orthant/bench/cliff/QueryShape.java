package dev.orthant.bench.cliff;

import java.util.function.Function;

/**
 * A family of queries. A new step needs only a line in {@link FactShapes} or {@link CubeShapes}.
 *
 * @param weight how many of its queries there are in each round of all the shapes
 */
record QueryShape(String name, int weight, Function<QueryDraft, String> script) {}
