@NullMarked
package ru.pifos.approvals;

import org.jspecify.annotations.NullMarked;
