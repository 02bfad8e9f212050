package ru.pifos.access;

import jakarta.servlet.http.HttpSession;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** Browser sessions, which Spring Session keeps in the database.  */
@Component
class Sessions {

    private final JdbcClient jdbc;

    Sessions(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** All of a user's but the one that is asking. */
    void endOthers(String username) {
        HttpSession own = RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                ? current.getRequest().getSession(false)
                : null;
        jdbc.sql("delete from spring_session where principal_name = ? and session_id <> ?")
                .params(username, own == null ? "" : own.getId())
                .update();
    }
}
