package ru.pifos.property;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Text;
import ru.pifos.platform.Fields;
import ru.pifos.rulebook.PropertyRules;

/**
 * A piece of real estate, or a right to one. Its appraisals, rent and insurance are those of the fund's share.
 *
 * @param ownership the fund's share, as a fraction such as {@code 1/3}
 * @param area in square metres, of the whole
 * @param usefulArea what the fund can let
 * @param site the code of the plot on which it stands
 * @param adjoins for a plot that only serves another, that one's code
 */
public record Property(
        String code,
        PropertyRules.Kind kind,
        String address,
        @Nullable String cadastralNumber,
        BigDecimal area,
        @Nullable BigDecimal usefulArea,
        String ownership,
        String country,
        PropertyRules.@Nullable LandCategory landCategory,
        @Nullable LocalDate commissionedOn,
        @Nullable String site,
        @Nullable String adjoins) {
    static Property read(Fields fields) {
        PropertyRules.Kind kind = fields.choice("kind", PropertyRules.Kind.values());
        String country = fields.has("country")
                ? fields.letters("country", String.join("|", Locale.getISOCountries()), "reference.badCountry")
                : "RU";
        boolean registered = kind != PropertyRules.Kind.SHARED_CONSTRUCTION && country.equals("RU");
        Property property = new Property(
                fields.code("code"),
                kind,
                fields.text("address"),
                registered
                        ? fields.letters("cadastralNumber", "\\d{2}:\\d{2}:\\d{6,7}:\\d{1,7}", "property.badCadastral")
                        : fields.optionalCode("cadastralNumber"),
                fields.positive("area", 2).stripTrailingZeros(),
                fields.has("usefulArea") ? fields.positive("usefulArea", 2).stripTrailingZeros() : null,
                ownership(fields),
                country,
                kind.isLand() ? fields.choice("landCategory", PropertyRules.LandCategory.values()) : null,
                fields.optionalDate("commissionedOn"),
                fields.optionalCode("site"),
                fields.optionalCode("adjoins"));
        fields.check(
                !fields.isSound("area")
                        || property.usefulArea == null
                        || property.usefulArea.compareTo(property.area) <= 0,
                "usefulArea",
                "property.usefulOverWhole");
        fields.check(property.adjoins == null || kind.isLand(), "adjoins", "property.onlyForLand");
        return property;
    }

    public Text title() {
        return Text.of("property.title", kind, code, address);
    }

    private static String ownership(Fields fields) {
        String typed = Objects.requireNonNullElse(fields.optionalText("ownership"), "1")
                .replace(" ", "")
                .replaceFirst("^1[.,]0+$", "1");
        Matcher fraction = Pattern.compile("([1-9]\\d{0,8})/(\\d{1,9})").matcher(typed);
        fields.check(
                typed.equals("1")
                        || (fraction.matches()
                                && Integer.parseInt(fraction.group(1)) <= Integer.parseInt(fraction.group(2))),
                "ownership",
                "property.badOwnership",
                typed);
        return typed;
    }
}
