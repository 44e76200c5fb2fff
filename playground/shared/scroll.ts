/** Whether less than one more screenful is left to scroll. */
export const isNearEnd = ({ scrollHeight, scrollTop, clientHeight }: Element): boolean =>
  scrollHeight - scrollTop < 2 * clientHeight
