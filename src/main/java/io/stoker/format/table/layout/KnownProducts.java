package io.stoker.format.table.layout;

import io.stoker.format.json.Spelling;
import io.stoker.format.table.cell.Word;
import io.stoker.format.table.cell.Words;
import io.stoker.model.Catalogue;
import io.stoker.model.Plant;
import io.stoker.model.Product;
import io.stoker.model.ProductItem;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the reader knows of the plant's products: nothing, their ids, or their items and units too. */
public final class KnownProducts {
    public static final KnownProducts NONE = new KnownProducts(List.of(), null, true);

    private static final Pattern CODE_AND_NAME = Pattern.compile("\\[(.+?)] (.+)");

    private final List<String> ids;
    private final @Nullable Plant plant;
    private final @Nullable Catalogue catalogue;
    private final boolean complete;
    private final Set<String> exact;
    private final Map<String, Optional<String>> byFolded = new HashMap<>();

    /** @param complete whether another name is a fault; a running plant may get more products */
    public KnownProducts(Collection<String> ids, @Nullable Plant plant, boolean complete) {
        this.ids = List.copyOf(ids);
        this.plant = plant;
        this.complete = complete;
        catalogue = plant == null ? null : Catalogue.of(plant);
        exact = Set.copyOf(ids);
        ids.forEach(id -> byFolded.merge(Spelling.folded(id), Optional.of(id), (one, other) -> Optional.empty()));
        for (Product product : plant == null ? List.<Product>of() : plant.products()) {
            Stream.concat(
                            product.formerIds().stream(),
                            product.items().stream()
                                    .filter(item -> !item.prefix())
                                    .map(ProductItem::id))
                    .forEach(id -> byFolded.putIfAbsent(Spelling.folded(id), Optional.of(id)));
        }
    }

    public List<String> ids() {
        return ids;
    }

    /** The product that a name counts for, with its factor; null if the name, or the plant, is unknown. */
    public Catalogue.@Nullable Match match(String name) {
        return catalogue == null ? null : catalogue.product(name);
    }

    public boolean isComplete() {
        return complete;
    }

    /** Whether the plant itself counts in thousands or millions. */
    boolean countsScaled() {
        return plant != null
                && plant.products().stream()
                        .map(Product::unit)
                        .anyMatch(unit -> unit != null && Words.of(unit).has(Word.THOUSANDS, Word.MILLIONS));
    }

    boolean isItem(String name) {
        Catalogue.Match match = match(name);
        return match != null && match.item() != null;
    }

    /** The product, item or former id that the text names, as the plant spells it; null if none. */
    @Nullable
    String find(String text) {
        if (ids.isEmpty() || text.length() > 1_000) {
            return null;
        }
        // An apostrophe keeps a spreadsheet from taking =A for a formula, zeros pad a material number, and some
        // systems write a product as "[code] name".
        Stream<String> forms =
                Stream.of(text, text.replaceFirst("^'(?=\\s*[-+=@'])", ""), text.replaceFirst("^0+(?=\\d+$)", ""));
        Matcher both = CODE_AND_NAME.matcher(text);
        return Stream.concat(forms, both.matches() ? Stream.of(both.group(1), both.group(2)) : Stream.empty())
                .distinct()
                .flatMap(form -> spelled(form).stream())
                .findFirst()
                .orElse(null);
    }

    private Optional<String> spelled(String text) {
        Catalogue.Match match = match(text);
        if (exact.contains(text) || (match != null && match.by() != Catalogue.By.PREFIX)) {
            return Optional.of(text);
        }
        return byFolded.getOrDefault(Spelling.folded(text), Optional.ofNullable(match == null ? null : text));
    }
}
