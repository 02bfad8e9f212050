@NullMarked
package ru.pifos.audit;

import org.jspecify.annotations.NullMarked;
