@NullMarked
package ru.pifos.approvals.web;

import org.jspecify.annotations.NullMarked;
