package ru.pifos.trading.domain;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.SequenceGenerator;
import java.math.BigDecimal;
import java.time.LocalDate;
import ru.pifos.common.Money;
import ru.pifos.trading.TradeDraft;
import ru.pifos.trading.Trades;

@Entity
public class Trade {

    @Id
    @GeneratedValue(generator = "trade")
    @SequenceGenerator(name = "trade", sequenceName = "trade_id")
    private long id;

    @Column(updatable = false)
    private long fundId;

    private String number;
    private LocalDate tradeDate;
    private LocalDate settlementDate;

    @Enumerated(EnumType.STRING)
    private TradeDraft.Side side;

    private String instrument;
    private BigDecimal quantity;
    private Money amount;
    private Money commission;
    private String account;

    @Enumerated(EnumType.STRING)
    private Trades.Status status;

    protected Trade() {}

    public Trade(long fundId, TradeDraft draft) {
        this.fundId = fundId;
        this.number = draft.number();
        this.tradeDate = draft.tradeDate();
        this.settlementDate = draft.settlementDate();
        this.side = draft.side();
        this.instrument = draft.instrument();
        this.quantity = draft.quantity();
        this.amount = draft.amount();
        this.commission = draft.commission();
        this.account = draft.account();
        this.status = Trades.Status.WAITING;
    }

    public void bookedThrough(LocalDate day) {
        status = settlementDate.isAfter(day) ? Trades.Status.UNSETTLED : Trades.Status.SETTLED;
    }

    public Trades.Item item() {
        return new Trades.Item(
                id,
                new TradeDraft(
                        number, tradeDate, settlementDate, side, instrument, quantity, amount, commission, account),
                status);
    }
}
