package ru.pifos.rulebook;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.stereotype.Component;

/** The rulebooks packed with Pifos: every file in {@code rulebooks/}. All are checked at start. */
@Component
public class ShippedRulebooks {

    private final Map<String, Shipped> byCode = new TreeMap<>();

    public ShippedRulebooks() throws IOException {
        for (Resource file : new PathMatchingResourcePatternResolver().getResources("classpath:rulebooks/*.yaml")) {
            String yaml = file.getContentAsString(StandardCharsets.UTF_8);
            Rulebook rulebook = Rulebook.parse(yaml, 1);
            byCode.put(
                    rulebook.code(),
                    new Shipped(
                            rulebook.code(), rulebook.name(), rulebook.type().value(), yaml));
        }
    }

    public record Shipped(String code, String name, FundType type, String yaml) {
        /** Whether it is a model to be edited, and no real fund's rules. */
        public boolean isTemplate() {
            return code.startsWith("template-");
        }
    }

    public List<Shipped> all() {
        return List.copyOf(byCode.values());
    }

    public Optional<Shipped> find(String code) {
        return Optional.ofNullable(byCode.get(code));
    }
}
