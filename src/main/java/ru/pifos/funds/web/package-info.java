@NullMarked
package ru.pifos.funds.web;

import org.jspecify.annotations.NullMarked;
