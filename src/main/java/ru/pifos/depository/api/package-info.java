@NullMarked
package ru.pifos.depository.api;

import org.jspecify.annotations.NullMarked;
