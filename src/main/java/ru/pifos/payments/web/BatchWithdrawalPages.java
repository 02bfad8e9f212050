package ru.pifos.payments.web;

import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.common.Text;
import ru.pifos.funds.Funds;
import ru.pifos.payments.BatchWithdrawals;
import ru.pifos.payments.TakeBack;
import ru.pifos.platform.Form;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;

@Controller
class BatchWithdrawalPages {
    private final Funds funds;
    private final BatchWithdrawals withdrawals;

    BatchWithdrawalPages(Funds funds, BatchWithdrawals withdrawals) {
        this.funds = funds;
        this.withdrawals = withdrawals;
    }

    @PostMapping("/funds/{code}/payments/{id}/withdrawal")
    @PreAuthorize(Permit.OPERATOR)
    String withdraw(@PathVariable String code, @PathVariable long id, Form form, RedirectAttributes redirect) {
        return Notices.attempt(
                redirect,
                funds.get(code).page() + "/payments/" + id,
                Text.of("takeBack.done"),
                () -> withdrawals.withdraw(code, form.require(fields -> TakeBack.read(id, fields))));
    }
}
