package io.stoker.solve.core;

import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A problem as arrays, for the methods' inner loops. A grid is a plan as {@code int[line][week]} of {@link Cell}s. */
public final class Tables {
    public final Problem problem;
    public final int weeks;
    public final LineTable[] lines;
    public final ProductTable[] products;
    /** By week: the most chosen idle weeks over all lines, from the first week up to and including it. */
    public final int[] idleCap;

    public Tables(Problem problem) {
        this.problem = problem;
        weeks = problem.weeks();
        Plant plant = problem.plant();
        Map<String, Integer> productIndex = new HashMap<>();
        List<List<int[]>> makers = new ArrayList<>();
        for (Product product : plant.products()) {
            productIndex.put(product.id(), makers.size());
            makers.add(new ArrayList<>());
        }
        lines = new LineTable[plant.lines().size()];
        for (int j = 0; j < lines.length; j++) {
            lines[j] = new LineTable(problem, plant.lines().get(j), productIndex);
            for (int s = 1; s < lines[j].setUps; s++) {
                makers.get(lines[j].product[s]).add(new int[] {j, s});
            }
        }
        products = new ProductTable[makers.size()];
        for (int i = 0; i < products.length; i++) {
            products[i] = new ProductTable(problem, plant.products().get(i), makers.get(i));
        }
        idleCap = LineTable.idleCaps(problem, List.of(lines), plant.maxIdleWeeks());
    }

    public Plan planOf(int[][] grid) {
        Map<String, List<LineWeek>> byLine = new LinkedHashMap<>();
        for (int j = 0; j < lines.length; j++) {
            byLine.put(
                    lines[j].line.id(),
                    Arrays.stream(grid[j]).mapToObj(lines[j]::weekOf).toList());
        }
        return new Plan(byLine);
    }

    /** The grid of a plan that fits the problem. */
    public int[][] gridOf(Plan plan) {
        int[][] grid = new int[lines.length][];
        for (int j = 0; j < lines.length; j++) {
            grid[j] = plan.of(lines[j].line.id()).stream()
                    .mapToInt(lines[j]::cellOf)
                    .toArray();
        }
        return grid;
    }
}
