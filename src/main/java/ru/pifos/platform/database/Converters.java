package ru.pifos.platform.database;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Converter;
import java.math.BigDecimal;
import java.util.function.Function;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.platform.StoredJson;

/** How the shared value types are stored in entities. */
final class Converters {

    private Converters() {}

    private abstract static class Both<V, C> implements AttributeConverter<V, C> {
        private final Function<V, C> store;
        private final Function<C, V> load;

        Both(Function<V, C> store, Function<C, V> load) {
            this.store = store;
            this.load = load;
        }

        @Override
        public @Nullable C convertToDatabaseColumn(@Nullable V value) {
            return value == null ? null : store.apply(value);
        }

        @Override
        public @Nullable V convertToEntityAttribute(@Nullable C column) {
            return column == null ? null : load.apply(column);
        }
    }

    @Immutable
    @Converter(autoApply = true)
    static final class OfMoney extends Both<Money, BigDecimal> {
        OfMoney() {
            super(Money::amount, Money::new);
        }
    }

    @Immutable
    @Converter(autoApply = true)
    static final class OfUnits extends Both<Units, BigDecimal> {
        OfUnits() {
            super(Units::count, Units::new);
        }
    }

    @Immutable
    @Converter(autoApply = true)
    static final class OfText extends Both<Text, String> {
        OfText() {
            super(StoredJson::write, json -> StoredJson.read(json, Text.class));
        }
    }

    @Immutable
    @Converter(autoApply = true)
    static final class OfWorking extends Both<Working, String> {
        OfWorking() {
            super(StoredJson::write, json -> StoredJson.read(json, Working.class));
        }
    }
}
