@NullMarked
package ru.pifos.approvals.api;

import org.jspecify.annotations.NullMarked;
