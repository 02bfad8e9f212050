package ru.pifos.dealing;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Answer;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.rulebook.AssetClass;

/** Says whether a security belongs to a class of assets. Limits provide it, since they keep what is known of securities. */
public interface SecurityScreen {

    /** With no answer, the reasons say what is missing to give one. */
    record Screening(@Nullable Answer belongs, List<Text> reasons) {}

    /** Screens any of these instruments, by its code, as of a day. What is known of them is read once. */
    BiFunction<AssetClass, String, Screening> on(Fund fund, LocalDate day, Collection<String> instruments);
}
