@NullMarked
package ru.pifos.audit.api;

import org.jspecify.annotations.NullMarked;
